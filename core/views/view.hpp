#pragma once

#include "core/views/controls/controls.hpp"
#include "core/views/figure/figure.hpp"
#include "core/views/view_context.hpp"

#include <functional>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace leadlag {

struct ViewRequest {
    Scenario scenario{};
    std::optional<Range> window{};      ///< of the first horizontal axis, when it is zoomed or held
    std::size_t columns = 800;          ///< pixels across
    bool everySample = false;           ///< for data files: no thinning
    std::optional<std::size_t> focus{}; ///< the sample being stepped through
    bool hurried = false;               ///< during a drag: what is slow to compute may be left for later
    bool inLesson = false;              ///< a lesson may show a poor method on purpose
    Limits limitsLeftOut{};             ///< for a view that runs the system without them
    bool inWindow = false;              ///< which fits a log on a thread of its own, and lists the parameters itself
};

struct View {
    /// What the window puts around the view.
    struct Offers {
        bool compare = true;
        bool pin = false;
        bool stepThrough = false;
        bool tableIsResult = false; ///< so a projected lesson keeps it
        std::optional<Control::Group> controls{};
        std::string_view hint{};
        std::string_view clickSets{};    ///< the control that a click sets to its place on the horizontal axis
        bool dragChoosesStretch = false; ///< of the log that is fitted; otherwise a drag pans
    };

    std::string_view name;
    std::string_view label;
    /// Throws Error for a scenario that cannot be shown.
    Figure (*draw)(const ViewRequest&, ViewContext&);
    /// The axis that a request's window spans.
    Axis (*firstAxis)(const Scenario&);
    /// What the picture assumes about the input and the start; null if it depends on neither.
    Start (*startUsed)(const Scenario&);
    Offers offers;
    /// For a view that is not of the system: what a picture says in place of the system and its settings.
    std::string (*caption)(const Scenario&) = nullptr;
};

/// Those of the system. viewNamed() also knows the view of a fit, which only a scenario with a log has.
[[nodiscard]] std::span<const View> views();
[[nodiscard]] const View& viewNamed(std::string_view name);

/// A class is shown the equation of a named filter, where it is short enough to read.
enum class SectionWording { name, equation };

/// The system's name or its equation, or those of the controller and the plant, and Δt. Marked up for spansOf().
[[nodiscard]] std::string systemCaption(const Scenario& scenario, SectionWording wording = SectionWording::name);

/// The system's caption, the method and, where the view depends on them, the input and the start: a picture's caption.
[[nodiscard]] std::string parametersText(const Scenario& scenario, const View& view);

/// The same without the system, for a page that states it already.
[[nodiscard]] std::string settingsCaption(const Scenario& scenario, const View& view);

/// The method's label, with its blend or prewarp frequency.
[[nodiscard]] std::string methodLabel(const Sampling& sampling, Method method);

/// The name of a method's series, with that label; and of the method itself, with neither blend nor frequency.
[[nodiscard]] PartName methodSeriesName(const Sampling& sampling, Method method);
[[nodiscard]] PartName bareMethodName(Method method);

Figure responseView(const ViewRequest& request, ViewContext& context);
Figure frequencyView(const ViewRequest& request, ViewContext& context);
Figure periodView(const ViewRequest& request, ViewContext& context);
Figure polesView(const ViewRequest& request, ViewContext& context);
Figure interpolationView(const ViewRequest& request, ViewContext& context);
Figure precisionView(const ViewRequest& request, ViewContext& context);

/// The system after one of the poles view's handles has been dragged to `to`. Throws Error.
[[nodiscard]] SystemEntry withRootDragged(const SystemEntry& entry, const RootHandle& handle, std::complex<double> to);

void noteRefusal(Figure& figure, Method method, const std::string& reason);

/// Calls `use` with each shown method. One that does not apply leaves a note that says why, unless it is the chosen
/// one, whose Error is passed on.
void forShownMethods(const Scenario& scenario, Figure& figure, const std::function<void(const Sampling&)>& use);

} // namespace leadlag
