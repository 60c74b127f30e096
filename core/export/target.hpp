#pragma once

#include "core/analysis/arithmetic.hpp"
#include "leadlag/recurrence.hpp"

#include <span>
#include <string>
#include <string_view>

namespace leadlag {

inline constexpr auto defaultExportName = "leadlag";

struct ExportRequest {
    System system;
    Sampling sampling;
    std::string name = defaultExportName;
    std::string title{};
    bool single = false;     ///< float rather than double, for C and C++
    bool directForm = false; ///< five multiplies rather than the increment form, for a step function
};

/// A request, and anything that its reader must be told.
struct ExportJob : ExportRequest {
    std::string warning{};

    /// The title, or else a name that the user chose.
    [[nodiscard]] std::string caption() const { return title.empty() && name != defaultExportName ? name : title; }
};

struct Target {
    enum class Choices { none, form, formAndPrecision };

    std::string_view name;
    std::string_view label;
    std::string_view suffix;
    Choices choices;
    std::string (*write)(const ExportJob&);
    Arithmetic arithmetic = Arithmetic::doubleDirect; ///< unless the choices decide it
};

[[nodiscard]] std::span<const Target> targets();
[[nodiscard]] const Target& targetNamed(std::string_view name);

struct Exported {
    std::string text;
    /// Not empty when the result would be unstable, or more than 1 % off, in the target's arithmetic.
    std::string warning;
};

/// Throws Error for a request that the target cannot hold.
[[nodiscard]] Exported exportTo(const Target& target, const ExportRequest& request, Cancellation cancellation = {});

/// Every form under its own equation, for a terminal.
[[nodiscard]] std::string writeTables(const ExportJob& job);

[[nodiscard]] std::string writeC(const ExportJob& job);
[[nodiscard]] std::string writeCpp(const ExportJob& job);
[[nodiscard]] std::string writePython(const ExportJob& job);
[[nodiscard]] std::string writeMatlab(const ExportJob& job);
[[nodiscard]] std::string writeCmsisFloat(const ExportJob& job);
[[nodiscard]] std::string writeCmsisQ31(const ExportJob& job);
[[nodiscard]] std::string writeCmsisQ15(const ExportJob& job);
[[nodiscard]] std::string writeLatex(const ExportJob& job);
[[nodiscard]] std::string writeMarkdown(const ExportJob& job);
[[nodiscard]] std::string writeCsv(const ExportJob& job);
[[nodiscard]] std::string writeJson(const ExportJob& job);

} // namespace leadlag
