#pragma once

#include "core/analysis/arithmetic.hpp"
#include "core/analysis/method_text.hpp"
#include "core/jobs/cancellation.hpp"
#include "core/scenario/plant_setting.hpp"
#include "core/system/pid.hpp"
#include "leadlag/limits.hpp"

#include <array>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace leadlag {

struct Scenario;

inline constexpr auto defaultExportName = "leadlag";

/// The system's form and its values, which code that retunes while it runs takes as its parameters.
/// With no values, or in a form that is not a plain formula, it takes the coefficients of H(s) instead.
struct RuntimeParameters {
    std::string form{};
    std::vector<double> values{};
};

/// Those of the entry's own form. A PID is tuned by kp, ki, kd and its filter, however it was entered.
[[nodiscard]] RuntimeParameters runtimeParametersOf(const SystemEntry& entry);

/// How a step function computes.
enum class CodeForm {
    increment, ///< keeps its accuracy at any rate
    direct,    ///< five multiplies a section
    plain,     ///< only those of the five that are needed, and nothing else
    pid,       ///< takes a set point and a measurement, and has the integral and the derivative as its states
};

/// As flags spell them, in the order of the enumeration.
inline constexpr std::array<std::string_view, 4> codeFormNames{"increment", "direct", "plain", "pid"};

[[nodiscard]] inline std::string_view nameOf(CodeForm form) {
    return codeFormNames.at(static_cast<std::size_t>(form));
}
/// Throws Error for a name that is unknown.
[[nodiscard]] CodeForm codeFormNamed(std::string_view name);

/// A single section's two-stage filter has four terms. Named, it is listed as the five coefficients of its
/// interpolation, which scripts rely on. Chosen in place of that interpolation, it must be listed as itself.
[[nodiscard]] inline bool isListedAsTwoStage(const Model& model, const Sampling& sampling, bool automaticMethod) {
    return automaticMethod && sampling.method == Method::twoStage && model.asSection() && model.order() == 2;
}

struct ExportRequest {
    Model model;
    Sampling sampling;
    std::string name = defaultExportName;
    std::string title{};
    bool single = false; ///< float rather than double, in a language that has both
    CodeForm form = CodeForm::increment;
    std::optional<Limits> limits{}; ///< in the machine's numbers
    std::optional<RuntimeParameters> runtime{};
    bool selfTest = false;
    bool holdLastGood = false;              ///< an input that is NaN or infinite is replaced by the last that was not
    std::string systemName{};               ///< as systemName() gives it
    std::vector<std::string> systemSpecs{}; ///< as specsOf() gives them
    bool automaticMethod = false;           ///< nobody named it
    bool inLoop = false;
    MethodNaming naming = MethodNaming::flag; ///< in warnings
    std::optional<Pid> pid{};                 ///< the system with its set-point weights, if it was entered with them
    OperatingPoint operatingPoint{};
    SignalName output{}; ///< the plant's
    SignalName drive{};

    /// Whether each output is a weighted sum of earlier outputs and inputs.
    [[nodiscard]] bool runsRecurrence() const { return form == CodeForm::direct || form == CodeForm::plain; }
    [[nodiscard]] bool listsTwoStageItself() const { return isListedAsTwoStage(model, sampling, automaticMethod); }
};

/// The scenario's filter, with no options and no limits.
[[nodiscard]] ExportRequest exportRequestFor(const Scenario& scenario);

/// Gives the request the plant's operating point, names and units.
void useMachineNumbers(ExportRequest& request, const PlantSetting& plant);

/// A request, and anything that its reader must be told.
struct ExportJob : ExportRequest {
    std::string warning{};
    std::string_view target{}; ///< empty for the tables of a terminal

    /// The title, or else a name that the user chose.
    [[nodiscard]] std::string caption() const { return title.empty() && name != defaultExportName ? name : title; }
};

struct Exported {
    std::string text;
    std::string cost{}; ///< the multiplies, adds and bytes of state of one step, for code that takes steps
    /// Not empty when the method gives a wrong filter, or the target's arithmetic is unstable or more than 1 % off.
    std::string warning{};
    std::string note{};                  ///< another method than the one asked for, or a limit for the input
    CodeForm form = CodeForm::increment; ///< of a step function
};

struct Target {
    enum class Kind {
        stepFunction, ///< code of our own, which takes every option
        biquads,      ///< coefficients for CMSIS-DSP, which can have a self-test
        script,       ///< b, a and sos
        document,
    };

    std::string_view name;
    std::string_view label;
    std::string_view suffix;
    Kind kind;
    Exported (*write)(const ExportJob&);
    bool hasFloat = false;
    bool listsSingleFilter = false;                   ///< it gives b and a of the whole, beside the sections
    Arithmetic arithmetic = Arithmetic::doubleDirect; ///< unless it is a step function, whose options decide

    [[nodiscard]] bool takesSelfTest() const { return kind == Kind::stepFunction || kind == Kind::biquads; }
};

[[nodiscard]] std::span<const Target> targets();
[[nodiscard]] const Target& targetNamed(std::string_view name);

/// Throws Error for a request that the target cannot hold.
[[nodiscard]] Exported exportTo(const Target& target, const ExportRequest& request, Cancellation cancellation = {});

[[nodiscard]] Arithmetic stepArithmetic(const ExportRequest& request);

/// Every form under its own equation, for a terminal.
[[nodiscard]] std::string writeTables(const ExportJob& job);

[[nodiscard]] Exported writeC(const ExportJob& job);
[[nodiscard]] Exported writeCpp(const ExportJob& job);
[[nodiscard]] Exported writePython(const ExportJob& job);
[[nodiscard]] Exported writeRust(const ExportJob& job);
[[nodiscard]] Exported writeJavaScript(const ExportJob& job);
[[nodiscard]] Exported writeJava(const ExportJob& job);
[[nodiscard]] Exported writeMatlab(const ExportJob& job);
[[nodiscard]] Exported writeCmsisFloat(const ExportJob& job);
[[nodiscard]] Exported writeCmsisQ31(const ExportJob& job);
[[nodiscard]] Exported writeCmsisQ15(const ExportJob& job);
[[nodiscard]] Exported writeLatex(const ExportJob& job);
[[nodiscard]] Exported writeMarkdown(const ExportJob& job);
[[nodiscard]] Exported writeCsv(const ExportJob& job);
[[nodiscard]] Exported writeJson(const ExportJob& job);

} // namespace leadlag
