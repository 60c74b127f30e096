#pragma once

#include "core/export/target.hpp"

#include <string>
#include <string_view>
#include <vector>

namespace leadlag {

/// b and a of the filter form, of one length: three, or four for the two-stage scheme.
struct Taps {
    std::vector<double> b;
    std::vector<double> a;
};

[[nodiscard]] Taps tapsOf(const System& system, const Sampling& sampling);

/// The method's name, with its blend or prewarp frequency.
[[nodiscard]] std::string methodText(const Sampling& sampling);

/// "y[i] = b0*x[i] + … - a2*y[i-2]", with the numbers and their signs.
[[nodiscard]] std::string differenceEquationText(const Taps& taps);

/// What an export states about itself, as ASCII labels and values: the system, Δt, the method and the equation.
[[nodiscard]] std::vector<std::vector<std::string>> statementsOf(const ExportJob& job);

/// Those statements, the title, any warning and `extra`, each line after `prefix`.
[[nodiscard]] std::string headingLines(const ExportJob& job, std::string_view prefix, std::string_view extra);

/// The same as a block comment that no title can close.
[[nodiscard]] std::string headingComment(const ExportJob& job, std::string_view extra);

/// The job's name. Throws Error unless it can be part of an identifier.
[[nodiscard]] const std::string& identifierOf(const ExportJob& job);

/// A header file around `body`, with the heading comment and an include guard.
[[nodiscard]] std::string guardedHeader(const ExportJob& job, std::string_view kind, std::string_view extra,
                                        std::string_view body);

/// A C literal that reads back to the double, or to the nearest float. Throws Error if a float cannot hold it.
[[nodiscard]] std::string floatingLiteral(double value, bool single);

[[nodiscard]] std::string numberList(const std::vector<double>& values);

} // namespace leadlag
