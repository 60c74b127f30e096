#pragma once

#include "core/teaching/working/working.hpp"
#include "ui/model/background.hpp"
#include "ui/print/picture.hpp"
#include "ui/window/step_axes.hpp"

#include <QTimer>
#include <QWidget>

#include <optional>
#include <string>
#include <vector>

namespace leadlag {

class ControlGroup;
class Document;
class LivePlot;
class RemedyBar;
class Stage;
class TabStrip;
class TextPane;
class ViewTools;
class WorkingPage;

/// The middle of the window. It computes the one view that is showing, off the event loop, and shows the latest result.
class ViewPane : public QWidget {
public:
    ViewPane(Document& document, Stage& stage, QWidget* parent = nullptr);

    /// The plot as it is now framed, or the working. The series of that page are the response's.
    [[nodiscard]] PictureRequest picture() const;
    void fit();
    void placeAbovePlot(QWidget* banner);
    // Of the view last drawn, with those that are hidden: its panels, by their vertical axes, and its series.
    [[nodiscard]] const std::vector<PartName>& allSeries() const { return allSeries_; }
    [[nodiscard]] const std::vector<PartName>& allPanels() const { return allPanels_; }

    [[nodiscard]] bool busy() const { return queued_ || deferred_ || painter_.busy(); }

protected:
    void showEvent(QShowEvent* event) override;

private:
    using Ranges = std::map<std::string, Range>;

    struct Drawn {
        std::string view;
        Figure figure{};
        std::vector<WorkingLine> working{};
    };

    struct Subject {
        const Recording* rows = nullptr;
        std::string form{};
        std::string text{};
        Model model{};
    };

    void addTabs();
    void connectPlot();
    void showMode();
    void forgetZoomsOfOtherWork();
    void hold(bool dragging);
    void zoom(const Ranges& ranges);
    void requestSoon();
    void request();
    void catchUp();
    void present(Background<Drawn>::Outcome outcome);
    void showStaleness();
    [[nodiscard]] Ranges ranges(const std::string& view) const;
    [[nodiscard]] ViewRequest viewRequest(const std::string& view) const;

    Document& document_;
    Stage& stage_;
    TabStrip* tabs_;
    QWidget* sheet_;
    LivePlot* plot_;
    TextPane* footer_;
    RemedyBar* remedies_;
    WorkingPage* working_;
    ControlGroup* controls_;
    ViewTools* tools_;
    std::vector<PartName> allPanels_;
    std::vector<PartName> allSeries_;
    Subject subject_; // what the zooms were made on
    Ranges held_;
    std::optional<double> heldDuration_;
    StepAxes stepAxes_{stage_};
    SystemEntry grabbed_;
    std::string shownView_;
    bool queued_ = false;
    bool deferred_ = false;
    bool slow_ = false;
    QTimer cancelDelay_;  // how long work may run on once it is out of date
    QTimer slowTimer_;    // how long before the plot says that it is waiting
    ViewContext context_; // used only by the painter's thread
    Background<Drawn> painter_;
};

} // namespace leadlag
