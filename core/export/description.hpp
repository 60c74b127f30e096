#pragma once

#include "core/export/target.hpp"
#include "core/text/sum_text.hpp"

#include <string>
#include <string_view>
#include <vector>

namespace leadlag {

/// A difference equation: b and a of one length, on an input that is `delay` periods old.
struct Taps {
    std::vector<double> b;
    std::vector<double> a;
    std::size_t delay = 0;
};

/// The equations to state: that of the whole where it is short enough to run as it stands, or else each section's.
[[nodiscard]] std::vector<Taps> equationsOf(const ExportRequest& request);

/// The right side of the equation. `sample` writes x or y of so many periods ago.
[[nodiscard]] std::vector<Term> termsOf(const Taps& taps, std::string (*sample)(char, std::size_t));

/// "y[i] = b0*x[i] + … - a2*y[i-2]", with the numbers and their signs.
[[nodiscard]] std::string differenceEquationText(const Taps& taps);

/// The label is what the window calls a method. It is left out where it is the same word as the name.
enum class MethodWording {
    name,         ///< "NAME"
    labelAndName, ///< "LABEL, or NAME"
    labelAndFlag, ///< "LABEL, or --method NAME"
};

/// The method, with its blend or prewarp frequency.
[[nodiscard]] std::string methodText(const Sampling& sampling, MethodWording wording);

struct SettingsStyle {
    bool withFilterName = true;
    bool withDifferentialEquation = true;
    bool withMethodSummary = true;
    MethodWording method = MethodWording::labelAndFlag;
};

/// What was asked for, as ASCII labels and values: the system, Δt, the method and so on.
[[nodiscard]] std::vector<std::vector<std::string>> settingsOf(const ExportRequest& request,
                                                               const SettingsStyle& style = {});

/// The same, and then the equations.
[[nodiscard]] std::vector<std::vector<std::string>> statementsOf(const ExportRequest& request,
                                                                 const SettingsStyle& style = {});

inline constexpr auto programAndVersion = "LeadLag " LEADLAG_VERSION;

struct HeadingExtras {
    std::string cost{};
    std::string advice{};
};

/// Those statements, the title, the version, the command, any warning and the extras, each line after `prefix`.
[[nodiscard]] std::string headingLines(const ExportJob& job, std::string_view prefix, const HeadingExtras& extras);

/// The same as a block comment that no typed text can close.
[[nodiscard]] std::string headingComment(const ExportJob& job, const HeadingExtras& extras);

/// The job's name. Throws Error unless it can be part of an identifier.
[[nodiscard]] const std::string& identifierOf(const ExportJob& job);

/// A C literal that reads back to the double, or to the nearest float. Throws Error if a float cannot hold it.
[[nodiscard]] std::string floatingLiteral(double value, bool single);

/// The same without the "f" of a float.
[[nodiscard]] std::string unsuffixedLiteral(double value, bool single);

} // namespace leadlag
