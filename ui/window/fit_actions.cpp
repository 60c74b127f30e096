#include "ui/window/fit_actions.hpp"

#include "core/defaults/fit_edits.hpp"
#include "core/numerics/number_text.hpp"
#include "core/tables/recording_loader.hpp"
#include "core/views/fit/fit_run.hpp"
#include "core/views/fit/fit_text.hpp"
#include "core/views/fit/fit_view.hpp"
#include "ui/dialogs/file_prompts.hpp"
#include "ui/dialogs/recording_dialog.hpp"
#include "ui/model/document.hpp"
#include "ui/model/field_names.hpp"
#include "ui/model/paths.hpp"
#include "ui/model/stage.hpp"
#include "ui/window/notice_bar.hpp"

#include <QFileInfo>

#include <utility>

namespace leadlag {
namespace {

QString inWordsOfFit(const QString& message) {
    return withSettingsAsFields(qText(withFitSettingsWorded(message.toStdString())));
}

bool isMissing(const RecordingSource& table) {
    return !table.path.empty() && !pathExists(qPath(table.path));
}

} // namespace

FitActions::FitActions(Document& document, Stage& stage, NoticeBar& notices, QWidget& window)
    : document_(document), stage_(stage), notices_(notices), window_(window),
      opener_([this](const Background<LoadedLog>::Outcome& outcome) { finishReading(outcome); }),
      fitter_([this](const Background<LogFit>::Outcome& outcome) { finishFitting(outcome); }) {
    setParent(&window);
    activityDelay_.setParent(this);
    activityDelay_.setObjectName("fit activity");
    activityDelay_.setSingleShot(true);
    activityDelay_.setInterval(500);
    connect(&activityDelay_, &QTimer::timeout, this, &FitActions::showActivity);
    connect(&stage, &Stage::fitWanted, this, &FitActions::showOrOpen);
    connect(&document, &Document::replaced, this, [this] {
        seen_.replaced = true;
        opener_.cancel();
    });
    connect(&document, &Document::changed, this, &FitActions::followWork);
    connect(&document, &Document::changed, this, &FitActions::keepFitted);
    connect(&document, &Document::changed, this, [this] {
        if (periodFromLog_ && document_.scenario().sampling.dt != periodFromLog_) {
            periodFromLog_.reset();
            notices_.dropInformation(); // which said what Δt is
        }
    });
}

FitCommands FitActions::commands() {
    return {.openAnother = [this] { askAndOpen(); },
            .chooseTable =
                [this] {
                    if (const std::optional<LogFit>& fit = document_.scenario().fit) {
                        preview(*fit->source, Keep::nothing);
                    }
                },
            .readAgain = [this](const LogSource& source) { read(source, Keep::stretch, true); },
            .fitAgain = [this] { fitAgain(); },
            .tune = [this](ControllerKind kind) { tune(kind); },
            .useAsSystem = [this] { useAsSystem(); }};
}

bool FitActions::isShowing() const {
    return stage_.view() == fitViewName;
}

void FitActions::showOrOpen() {
    document_.scenario().fit ? stage_.setView(fitViewName) : askAndOpen();
}

void FitActions::askAndOpen() {
    if (const QString path = askForFile(&window_, "Open a Logged Step Test", RecordingDialog::fileFilter);
        !path.isEmpty()) {
        open({.path = nativePath(QFileInfo(path).absoluteFilePath())});
    }
}

void FitActions::open(const RecordingSource& table) {
    const std::optional<LogFit>& fit = document_.scenario().fit;
    const bool findingAgain =
        fit && !fit->table && isMissing(fit->source->table) && !table.path.empty() &&
        QFileInfo(qPath(table.path)).fileName() == QFileInfo(qPath(fit->source->table.path)).fileName();
    LogSource source{.table = table};
    if (findingAgain) {
        source.table.choices = fit->source->table.choices;
        source.inputColumn = fit->source->inputColumn;
    }
    read(source, findingAgain ? Keep::everything : Keep::nothing, false);
}

void FitActions::preview(LogSource source, Keep keep) {
    RecordingDialog dialog(source.table, document_.scenario().sampling.dt, &window_, RecordingDialog::Purpose::log);
    if (dialog.exec() != QDialog::Accepted) {
        return;
    }
    const TableChoices& before = source.table.choices;
    const TableChoices& after = dialog.source().choices;
    if (after.column != before.column || after.sheet != before.sheet || after.variable != before.variable) {
        source.inputColumn.clear();
    }
    const std::optional<LogFit>& fit = document_.scenario().fit;
    source.table = dialog.source();
    read(source, fit && *fit->source == source ? Keep::everything : keep, true);
}

void FitActions::read(const LogSource& source, Keep keep, bool hasBeenPreviewed) {
    reading_ = {source, keep, hasBeenPreviewed};
    activityDelay_.start();
    opener_.run([source](Cancellation cancellation) { return loadLog(source, cancellation); });
}

void FitActions::finishReading(const Background<LoadedLog>::Outcome& outcome) {
    endActivity();
    if (!outcome.value) {
        reportUnread(outcome.failure);
        return;
    }
    const std::optional<LogFit>& earlier = document_.scenario().fit;
    LogFit fit = earlier && reading_.keep == Keep::everything ? *earlier : LogFit{};
    if (earlier && reading_.keep == Keep::stretch) {
        fit.options.stretch = earlier->options.stretch;
    }
    fit.source = std::make_shared<const LogSource>(outcome.value->source);
    fit.table = std::make_shared<const LoadedLog>(*outcome.value);
    fit.outcome.reset();
    fitter_.cancel(); // it may be at work on what the same file held before
    notices_.hide();
    document_.supplyFit(fit);
    document_.edit({"opening of a log"}, [&fit](Scenario& s) { s.fit = fit; });
    stage_.setZoom(std::string(fitViewName), {});
    stage_.setView(fitViewName);
}

void FitActions::reportUnread(const QString& failure) {
    const Reading reading = reading_;
    const auto showTable = [this, reading] { preview(reading.source, reading.keep); };
    if (isMissing(reading.source.table)) {
        notices_.warn(failure);
        return;
    }
    if (!reading.hasBeenPreviewed) {
        if (const TablePreview table = previewTable(reading.source.table);
            table.needsRowPeriod || table.needsTimeUnit) {
            QMetaObject::invokeMethod(this, showTable, Qt::QueuedConnection);
            return;
        }
    }
    notices_.warn(inWordsOfFit(failure), {"Table…", showTable});
}

/// A log is shown as soon as it has been read, so that is a job of its own.
void FitActions::keepFitted() {
    const std::optional<LogFit>& fit = document_.scenario().fit;
    if (!fit || isUpToDate(*fit)) {
        if (fitter_.busy()) {
            fitter_.cancel();
        }
        endActivity();
    } else if (!fitter_.busy() || !fit->hasSameSource(fitting_) || fit->options != fitting_.options) {
        fitting_ = *fit;
        if (!activityDelay_.isActive()) {
            activityDelay_.start();
        }
        fitter_.run([fit = *fit](Cancellation cancellation) {
            return fit.table ? withLogFitted(fit, cancellation) : withLogRead(fit, cancellation);
        });
    }
}

void FitActions::finishFitting(const Background<LogFit>::Outcome& outcome) {
    const LogFit asked = std::exchange(fitting_, {});
    const LogFit fit = outcome.value.value_or(withFailure(asked, outcome.failure.toStdString()));
    document_.supplyFit(fit);
    if (!fit.table && isMissing(fit.source->table)) {
        notices_.warn("The log is no longer at " + qText(fit.source->table.path) + ". The rest of the project is open.",
                      {"Locate…", [this] { askAndOpen(); }});
    }
}

void FitActions::fitAgain() {
    if (std::optional<LogFit> fit = document_.scenario().fit) {
        fit->outcome.reset();
        document_.supplyFit(*fit);
    }
}

void FitActions::cancel() {
    if (const std::optional<LogFit>& fit = document_.scenario().fit; fit && !opener_.busy()) {
        document_.supplyFit(withFitCancelled(*fit));
    }
    opener_.cancel();
    endActivity();
}

void FitActions::showActivity() {
    if (document_.dragging()) { // the bar would push the slider from under the pointer
        activityDelay_.start();
    } else if (busy()) {
        const bool fits = !opener_.busy() && fitting_.table;
        const QString name = qText(logName(opener_.busy() ? reading_.source : *fitting_.source));
        notices_.showActivity((fits ? "Fitting models to " : "Reading ") + name, [this] { cancel(); });
        showsActivity_ = true;
    }
}

void FitActions::endActivity() {
    if (!busy()) {
        activityDelay_.stop();
        if (std::exchange(showsActivity_, false)) {
            notices_.dropActivity();
        }
    }
}

/// The view goes where a change can be seen: to a log that has come, and away from the fit for a new system or input.
void FitActions::followWork() {
    const Scenario& now = document_.scenario();
    const Seen before = std::exchange(
        seen_, {now.fit ? now.fit->source : nullptr, now.input.source, now.model(), document_.borrowed()});
    if (!now.fit || (!before.replaced && (before.system != seen_.system || before.recording != seen_.recording))) {
        if (isShowing()) {
            stage_.setView("response");
        }
    } else if (before.replaced
                   ? !before.borrowed && !seen_.borrowed && !now.plant.on && now.model() == Scenario().model()
                   : before.log != seen_.log) {
        stage_.setView(fitViewName);
    }
}

void FitActions::tune(ControllerKind kind) {
    FitTuning tuning;
    const auto change = [&](Scenario& s) {
        s.automatic.period = s.automatic.period || s.sampling.dt == periodFromLog_;
        tuning = tuneForFit(s, kind);
    };
    if (!document_.entriesAreGood() || !document_.tryEdit({"use of the model as the plant"}, change)) {
        return;
    }
    periodFromLog_ = tuning.rowPeriod;
    stage_.setZoom("response", {});
    stage_.setView("response");
    if (!tuning.shortfall.empty()) {
        notices_.warn(qText(tuning.shortfall));
    } else if (tuning.rowPeriod) {
        notices_.inform(
            "Δt is set to " + qText(secondsText(*tuning.rowPeriod)) +
            ", the time between the log’s rows. If your controller has another period, type it and tune again.");
    } else {
        notices_.dropInformation();
    }
}

void FitActions::useAsSystem() {
    const auto use = [this](FittedDelay delay) {
        return document_.tryEdit({"use of the model as the system"},
                                 [delay](Scenario& s) { useFitAsSystem(s, delay); });
    };
    const std::optional<LogFit>& fit = document_.scenario().fit;
    const FitModel model = fit ? shownModel(*fit).value_or(FitModel{}) : FitModel{};
    const bool integrates = model.kind == ModelKind::integrator;
    if (!document_.entriesAreGood() || !use(integrates ? FittedDelay::kept : FittedDelay::leftOut)) {
        return;
    }
    stage_.setView("response");
    if (integrates) {
        notices_.inform("The equation in a₁ and b₁ has no integrator, so the model is shown as a transfer function.");
    } else if (model.delay > 0) {
        notices_.warn("The equation in a₁ and b₁ has no dead time, so the model’s " +
                          qText(secondsText(model.delay, 3)) + " is left out, and the response comes that much sooner.",
                      {"Keep the Dead Time", [use] { use(FittedDelay::kept); }});
    }
}

} // namespace leadlag
