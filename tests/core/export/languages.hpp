#pragma once

#include "core/export/target.hpp"

#include <functional>
#include <ostream>
#include <string>
#include <vector>

namespace leadlag::test {

/// One call of an exported function, or `times` of them. Each gives one number: the last result, or 0 if it has none.
struct Call {
    enum Function {
        step,
        reset,
        stepDt,
        tune,
        init,
        refused,
        selfTest,
        control,
        track,
        setGains,
        setLimits,
        functionCount
    };

    Function function;
    std::vector<double> arguments{};
    long times = 1;
};

struct Trial {
    ExportRequest request;
    std::vector<Call> calls{};
    /// What is done to the exported text before it is compiled.
    std::function<std::string(const std::string&)> edit{};
};

/// A target, and how its real compiler is run.
struct Toolchain {
    std::string target;
    std::string compiler{}; ///< with its flags, for C and C++

    friend std::ostream& operator<<(std::ostream& out, const Toolchain& toolchain) {
        return out << toolchain.target << (toolchain.compiler.empty() ? "" : " by ") << toolchain.compiler;
    }
};

/// Exports every trial's filter, compiles them all at once with warnings as errors, and makes the calls on each.
[[nodiscard]] std::vector<std::vector<double>> runExported(const Toolchain& toolchain,
                                                           const std::vector<Trial>& trials);

} // namespace leadlag::test
