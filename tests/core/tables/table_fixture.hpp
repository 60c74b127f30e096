#pragma once

#include "core/tables/recording_loader.hpp"
#include "core/text/strings.hpp"
#include "tests/support/common.hpp"

#include <fmt/core.h>

#include <array>
#include <cmath>
#include <string>

namespace leadlag::test {

inline LoadedRecording readTable(const std::string& text, const TableChoices& choices = {}) {
    return loadRecording({.pastedText = text, .choices = choices});
}

inline std::string notesOn(const std::string& text, const TableChoices& choices = {}) {
    return joined(readTable(text, choices).notes, " ");
}

inline constexpr std::array signalValues{3.25, -1.5, 7.125, 0.75, 4.5, -2.25, 6.5, 1.125};
inline constexpr std::array otherValues{9.5, 8.25, 9.75, 7.5, 8.5, 9.25, 7.25, 8.75};

/// Eight rows. In the pattern {x} is the signal, {o} another, {i} counts from 0, {n} from 1, and {t} is start + i·step.
inline std::string rowsLike(std::string_view pattern, double step = 1, double start = 0) {
    std::string text;
    for (std::size_t i = 0; i < signalValues.size(); ++i) {
        text +=
            fmt::format(fmt::runtime(pattern), fmt::arg("x", signalValues[i]), fmt::arg("o", otherValues[i]),
                        fmt::arg("i", i), fmt::arg("n", i + 1), fmt::arg("t", start + static_cast<double>(i) * step));
        text += '\n';
    }
    return text;
}

/// Whether the text reads as those rows' signal, evenly spaced by `period`.
inline testing::AssertionResult readsSignal(const std::string& text, double period, const TableChoices& choices = {}) {
    try {
        const LoadedRecording loaded = readTable(text, choices);
        const Recording& rows = *loaded.recording;
        bool same = rows.rows() == signalValues.size() && rows.even() && std::abs(rows.period() / period - 1) < 1e-9;
        for (std::size_t i = 0; same && i < rows.rows(); ++i) {
            same = rows.value(i) == signalValues[i];
        }
        return testing::AssertionResult(same) << rows.rows() << " rows, the first " << rows.value(0) << ", every "
                                              << rows.period() << " s. " << joined(loaded.notes, " ") << '\n'
                                              << text;
    } catch (const Error& error) {
        return testing::AssertionFailure() << error.what() << '\n' << text;
    }
}

/// The same for a table that needs to be told the time between its rows.
inline testing::AssertionResult readsUntimed(const std::string& text, TableChoices choices = {}) {
    choices.rowPeriod = 0.125;
    return readsSignal(text, choices.rowPeriod, choices);
}

} // namespace leadlag::test
