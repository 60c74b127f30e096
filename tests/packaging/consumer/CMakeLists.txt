cmake_minimum_required(VERSION 3.25)
project(consumer CXX)

if(LEADLAG_URL)
    include(FetchContent)
    FetchContent_Declare(leadlag GIT_REPOSITORY ${LEADLAG_URL} GIT_TAG main)
    FetchContent_MakeAvailable(leadlag)
else()
    find_package(leadlag 1.0 REQUIRED)
endif()

add_executable(consumer main.cpp)
target_link_libraries(consumer PRIVATE leadlag::core)

add_executable(chain-consumer chain.cpp)
target_link_libraries(chain-consumer PRIVATE leadlag::chain)

add_executable(written-for-1.0 ../../releases/1.0/programs/library.cpp)
target_link_libraries(written-for-1.0 PRIVATE leadlag::core)

add_executable(written-for-2.0 ../../releases/2.0/programs/library.cpp)
target_link_libraries(written-for-2.0 PRIVATE leadlag::chain)
