cmake_minimum_required(VERSION 3.18...3.31)
project(thue LANGUAGES CXX)

option(THUE_WERROR "Treat compiler warnings as errors" OFF)
option(THUE_SANITIZE "Build with AddressSanitizer and UBSan" OFF)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_SCAN_FOR_MODULES OFF)

find_package(Python 3.11 REQUIRED COMPONENTS Interpreter Development.Module)
find_package(nanobind CONFIG REQUIRED)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS native/*.cpp)
nanobind_add_module(_native NOMINSIZE NB_SUPPRESS_WARNINGS ${sources})
find_package(Threads REQUIRED)
target_link_libraries(_native PRIVATE Threads::Threads)
target_include_directories(_native PRIVATE native)
if(NOT MSVC)
  target_compile_options(_native PRIVATE -Wall -Wextra $<$<BOOL:${THUE_WERROR}>:-Werror>)
endif()
if(THUE_SANITIZE)
  set(sanitizers -fsanitize=address,undefined -fno-sanitize-recover=all)
  target_compile_options(_native PRIVATE ${sanitizers} -O1 -fno-omit-frame-pointer)
  target_compile_definitions(_native PRIVATE _GLIBCXX_ASSERTIONS)
  target_link_options(_native PRIVATE ${sanitizers})
endif()

install(TARGETS _native LIBRARY DESTINATION thue)
