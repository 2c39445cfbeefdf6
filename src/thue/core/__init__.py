"""What every area stands on: words and their notation, orders, answers, limits and errors."""
