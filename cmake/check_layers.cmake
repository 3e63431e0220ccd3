# cmake -DROOT=FOLDER -P check_layers.cmake
#
# Fails if C++ or assembly includes a file from a later folder of layers.txt.
cmake_minimum_required(VERSION 3.22)

file(STRINGS ${CMAKE_CURRENT_LIST_DIR}/layers.txt layers REGEX "^[a-z]")
set(tops kernels datasets variants reports bench)
list(JOIN tops "|" any_top)
list(TRANSFORM tops PREPEND ${ROOT}/)
list(TRANSFORM tops APPEND /*)
file(GLOB_RECURSE files RELATIVE ${ROOT} ${tops})
list(FILTER files INCLUDE REGEX "\\.(cc|h|asm|inc)$")

foreach(file IN LISTS files)
  cmake_path(GET file PARENT_PATH folder)
  list(FIND layers ${folder} layer)
  if(layer EQUAL -1)
    message(SEND_ERROR "${file}: give ${folder} a place in cmake/layers.txt")
    continue()
  endif()
  file(READ ${ROOT}/${file} text)
  string(REGEX MATCHALL "[#%]include \"(${any_top})/[^\"]+" includes "${text}")
  foreach(include IN LISTS includes)
    string(REGEX REPLACE "^.*\"" "" included ${include})
    cmake_path(GET included PARENT_PATH other)
    list(FIND layers ${other} other_layer)
    if(other_layer GREATER layer)
      message(SEND_ERROR "${file} includes ${included}, but ${other} comes "
                         "after ${folder} in cmake/layers.txt")
    endif()
  endforeach()
endforeach()
