#pragma once

#include "core/export/code/program.hpp"
#include "core/export/target.hpp"

#include <vector>

namespace leadlag {

/// From rest, each input is held for its number of samples, and the last output is then the expected one.
/// The holds grow from one sample to the filter's own time scale, so that each coefficient gets to matter.
struct SelfTest {
    std::vector<double> inputs{}; ///< in counts for fixed point, like the outputs
    std::vector<double> holds{};
    std::vector<double> expected{};
    double tolerance = 0; ///< leaves room for a compiler that fuses or regroups the sums
};

/// Each hold is a whole number of blocks.
[[nodiscard]] SelfTest selfTestOf(const ExportRequest& request, Arithmetic arithmetic, int block = 1);

/// The same test for code that adds `offset` to each output.
[[nodiscard]] SelfTest raisedBy(double offset, SelfTest test, bool single);

void addSelfTest(Program& program, const SelfTest& test);

inline constexpr auto selfTestComment =
    "Runs a short input, and says whether this compiler and processor give the expected output.";

} // namespace leadlag
