#include "core/text/catalogue.hpp"
#include "tests/fuzz/targets.hpp"

#include <cstdint>
#include <cstdlib>

/// LEADLAG_FUZZ_TARGET names the parser.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    static const std::span<const leadlag::FuzzTarget> all = leadlag::fuzzTargets();
    static const char* const name = std::getenv("LEADLAG_FUZZ_TARGET");
    static const leadlag::FuzzTarget& target = leadlag::findNamed(all, name == nullptr ? "" : name, "fuzz target");
    leadlag::survives(target, {reinterpret_cast<const char*>(data), size});
    return 0;
}
