#include "ui/window/export_actions.hpp"

#include "core/tables/filtering/samples_csv.hpp"
#include "core/text/strings.hpp"
#include "core/views/advice.hpp"
#include "ui/dialogs/export_dialog.hpp"
#include "ui/dialogs/file_prompts.hpp"
#include "ui/dialogs/picture_dialog.hpp"
#include "ui/dialogs/waiting.hpp"
#include "ui/model/document.hpp"
#include "ui/model/paths.hpp"
#include "ui/window/notice_bar.hpp"
#include "ui/window/view_pane.hpp"

#include <QFileInfo>

#include <utility>

namespace leadlag {
namespace {

/// Computes something behind Cancel, then uses it.
template <typename Compute, typename Use>
void computeThen(QWidget& window, const Compute& compute, const Use& use) {
    decltype(compute(Cancellation())) result;
    if (waitFor(&window, "Computing the plot…", [&](Cancellation cancellation) { result = compute(cancellation); })) {
        use(result);
    }
}

} // namespace

void ExportActions::ifSound(const std::function<void()>& act) {
    if (document_.entriesAreGood()) {
        notices_.attempt(act);
    } else {
        notices_.warnUntilMended(document_, "Nothing was exported: mend the marked entry first, or press Esc in it.");
    }
}

void ExportActions::code() {
    ifSound([this] {
        if (codeDialog_ == nullptr) {
            codeDialog_ = new ExportDialog(document_, &window_);
        }
        codeDialog_->show();
        codeDialog_->raise();
    });
}

void ExportActions::samples() {
    ifSound([this] {
        const QString path = askWhereToSave(&window_, "Save Samples", "samples", "csv");
        if (path.isEmpty()) {
            return;
        }
        const auto write = [&, scenario = document_.scenario()](Cancellation cancellation) {
            OutputFile file(nativePath(path));
            if (scenario.input.isRecording() && !scenario.plant.on) {
                writeFilteredRows(scenario, file, cancellation);
            } else {
                writeSamples(scenario, file, cancellation);
            }
            file.commit();
        };
        if (waitFor(&window_, "Writing the samples…", write)) {
            const std::optional<Note> warning = warningOfMethod({.scenario = document_.scenario()});
            notices_.inform("Saved " + QFileInfo(path).fileName() + ": one row a sample, with t, x and y first." +
                            (warning ? " ⚠ " + qText(warning->text) : ""));
        }
    });
}

void ExportActions::plot(const ViewPane& pane) {
    ifSound([&] {
        const PictureRequest picture = pane.picture();
        computeThen(window_, std::bind_front(figureOf, picture),
                    [&](const Figure& figure) { PictureDialog(document_, picture, figure, &window_).exec(); });
    });
}

void ExportActions::copyPlot(const ViewPane& pane) {
    ifSound([&] {
        const PictureRequest picture = pane.picture();
        computeThen(window_, std::bind_front(figureOf, picture), std::bind_front(copyPicture, picture));
    });
}

void ExportActions::plottedData(const ViewPane& pane) {
    ifSound([&] {
        const PictureRequest picture = pane.picture();
        const QString path = askWhereToSave(&window_, "Save Data", qText(picture.view->name), "csv");
        if (!path.isEmpty()) {
            waitFor(&window_, "Writing the data…", std::bind_front(saveSeries, picture, nativePath(path)));
        }
    });
}

void ExportActions::report() {
    ifSound([this] {
        if (const QString path = askWhereToSave(&window_, "Save Report", "report", "pdf"); !path.isEmpty()) {
            computeThen(window_, std::bind_front(reportOf, document_.scenario()),
                        [&](const Report& report) { saveReport(report, nativePath(path)); });
        }
    });
}

bool ExportActions::busy() const {
    return codeDialog_ != nullptr && codeDialog_->busy();
}

void ExportActions::closeDialogs() {
    delete std::exchange(codeDialog_, nullptr);
}

} // namespace leadlag
