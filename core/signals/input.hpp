#pragma once

#include "core/jobs/cancellation.hpp"
#include "core/signals/recording.hpp"
#include "core/system/parameter.hpp"

#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace leadlag {

inline constexpr std::string_view formulaShape = "formula";
inline constexpr std::string_view recordingShape = "recording";

/// What a sensor does to the samples. The exact curve keeps the clean input.
struct Degradation {
    double quantum = 0;
    double noise = 0; ///< standard deviation
    std::uint32_t seed = 1;

    [[nodiscard]] bool active() const { return quantum != 0 || noise != 0; }
    /// Adds noise that depends only on the seed and the index, then rounds to the quantum.
    [[nodiscard]] double apply(double x, std::size_t index) const;

    bool operator==(const Degradation&) const = default;
};

struct Input {
    std::string shape = "step"; ///< the name of a Shape, formulaShape or recordingShape
    std::vector<double> values{100};
    std::string formula = "100 sin(0.004t²)";
    std::shared_ptr<const RecordingSource> source{};
    std::shared_ptr<const Recording> recording{}; ///< missing until the source has been read
    Degradation degradation{};
    double stepTime = 0; ///< for the shape "step", which is 0 until then

    [[nodiscard]] bool isStep() const { return shape == "step"; }
    /// When it is switched on.
    [[nodiscard]] double beginning() const { return isStep() ? stepTime : 0; }
    [[nodiscard]] bool isFormula() const { return shape == formulaShape; }
    [[nodiscard]] bool isRecording() const { return shape == recordingShape; }
    /// One for each of the values.
    [[nodiscard]] std::vector<Parameter> parameters() const;
    /// The value of the shape's parameter of that name, if it has one.
    [[nodiscard]] std::optional<double> parameter(std::string_view name) const;
    /// The input's level, if from its beginning it is a constant that is not zero.
    [[nodiscard]] std::optional<double> stepHeight() const;

    bool operator==(const Input& other) const;
};

/// The input with another shape. Parameters of the same name keep their values; a new frequency or rate is chosen to
/// suit a run of `duration` seconds.
[[nodiscard]] Input withShape(Input input, std::string_view shape, double duration);

/// Reads "poly:1,2,3", "sine:1,50", "step:1,0.5" (at 0.5 s), another named shape, or a formula in t.
[[nodiscard]] Input parseInput(std::string_view text);

/// The shape's formula, with as many terms as the input has. Not for a formula or a recording.
[[nodiscard]] std::string shapeFormula(const Input& input);

/// For captions: "x = 100", "100 sin(…)", a file's name. It is marked up for spansOf().
[[nodiscard]] std::string inputCaption(const Input& input);

/// The same without the marks.
[[nodiscard]] std::string inputText(const Input& input);

/// The name of its file, or words for rows that have none.
[[nodiscard]] std::string recordingName(const Input& input);

/// The signal, valid at least on [from, to].
[[nodiscard]] std::shared_ptr<const Signal> makeSignal(const Input& input, double from, double to,
                                                       Cancellation cancellation = {});

} // namespace leadlag
