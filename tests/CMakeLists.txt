find_package(GTest REQUIRED)
find_package(rapidcheck REQUIRED)
pkg_check_modules(unicorn REQUIRED IMPORTED_TARGET unicorn)
include(GoogleTest)

# One program a directory: tests/bench/dos becomes bench_dos_test.
file(GLOB_RECURSE test_sources CONFIGURE_DEPENDS
     RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *_test.cc)
list(TRANSFORM test_sources REPLACE "/[^/]*$" "" OUTPUT_VARIABLE directories)
list(REMOVE_DUPLICATES directories)
foreach(directory IN LISTS directories)
  string(MAKE_C_IDENTIFIER ${directory}_test name)
  file(GLOB sources CONFIGURE_DEPENDS ${directory}/*.cc)
  add_executable(${name} ${sources})
  spanlab_unity(${name} ${sources})
  # Tests of assembly twins need the simulator, whatever their folder.
  if(directory MATCHES "^(datasets|reports)")
    target_link_libraries(${name} PRIVATE spanlab_datasets spanlab_reports
                                          ZLIB::ZLIB)
  else()
    target_link_libraries(${name} PRIVATE spanlab_bench)
  endif()
  target_link_libraries(${name} PRIVATE GTest::gmock GTest::gtest_main
                                        rapidcheck)
  target_include_directories(${name} PRIVATE ${PROJECT_SOURCE_DIR})
  # The tests take longer to optimise than to run.
  target_compile_options(${name} PRIVATE -O0)
  target_compile_definitions(${name} PRIVATE
    SPANLAB_CMAKE="${CMAKE_COMMAND}"
    SPANLAB_SOURCE_DIR="${PROJECT_SOURCE_DIR}"
    SPANLAB_PROGRAM="$<TARGET_FILE:spanlab>")
  gtest_discover_tests(${name} DISCOVERY_MODE PRE_TEST
                       PROPERTIES ENVIRONMENT "RC_PARAMS=seed=8088")
endforeach()
if(TARGET bench_targets_sim_test)
  target_link_libraries(bench_targets_sim_test PRIVATE PkgConfig::unicorn)
endif()

add_subdirectory(fuzz)
