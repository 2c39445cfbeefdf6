"""Words with variables, after Kucherov and Rusinowitch."""
