#include "ui/window/recording_actions.hpp"

#include "core/project/project.hpp"
#include "core/text/strings.hpp"
#include "ui/dialogs/file_prompts.hpp"
#include "ui/dialogs/recording_dialog.hpp"
#include "ui/model/document.hpp"
#include "ui/model/paths.hpp"
#include "ui/window/fit_actions.hpp"
#include "ui/window/notice_bar.hpp"

#include <QFileInfo>

namespace leadlag {

RecordingActions::RecordingActions(Document& document, NoticeBar& notices, FitActions& fits, QWidget& window)
    : document_(document), notices_(notices), fits_(fits), window_(window),
      reader_([this](const Background<LoadedRecording>::Outcome& outcome) { finish(outcome); }) {
    ticker_.setInterval(50);
    connect(&ticker_, &QTimer::timeout, this, [this] { notices_.setProgress(share_); });
    connect(&document, &Document::replaced, this, [this] {
        tried_.reset();
        stop();
    });
    connect(&document, &Document::changed, this, &RecordingActions::readMissingRows);
    connect(&document, &Document::changed, this, &RecordingActions::askAboutTimeUnit);
}

void RecordingActions::askAndOpen() {
    if (const QString path = askForFile(&window_, "Open Recording", RecordingDialog::fileFilter); !path.isEmpty()) {
        open(path);
    }
}

void RecordingActions::open(const QString& path) {
    const Input& input = document_.scenario().input;
    const bool findingAgain = input.isRecording() && input.source && !input.recording;
    preview({.path = nativePath(QFileInfo(path).absoluteFilePath()),
             .choices = findingAgain ? choicesForAnotherFile(*input.source, nativePath(path)) : TableChoices{}});
}

void RecordingActions::drop(const QString& path) {
    fits_.isShowing() ? fits_.open({.path = nativePath(QFileInfo(path).absoluteFilePath())}) : open(path);
}

void RecordingActions::paste(const QString& text) {
    const RecordingSource source{.pastedText = text.toStdString()};
    if (trimmed(source.pastedText).empty()) {
        notices_.warn("There is no text to paste. Copy a system or the rows of a table first.");
    } else if (source.pastedText.size() > maxPastedBytes) {
        notices_.warn(
            "Pasted rows are kept in the project, so the limit is 8 MB. Save the table as a file, and open that.");
    } else {
        fits_.isShowing() ? fits_.open(source) : preview(source);
    }
}

void RecordingActions::chooseColumns() {
    if (const std::shared_ptr<const RecordingSource> source = document_.scenario().input.source) {
        preview(*source);
    }
}

void RecordingActions::preview(const RecordingSource& source) {
    RecordingDialog dialog(source, document_.scenario().sampling.dt, &window_);
    if (const int answer = dialog.exec(); answer == QDialog::Accepted) {
        read(dialog.source(), false);
    } else if (answer == RecordingDialog::fitInstead) {
        fits_.open(dialog.source());
    }
}

void RecordingActions::readMissingRows() {
    const std::shared_ptr<const RecordingSource> source = unreadSource(document_.scenario());
    if (source && source != tried_ && !busy()) {
        tried_ = source;
        read(*source, true);
    }
}

/// For rows that did not come through the preview: those of a project, or of the command line.
void RecordingActions::askAboutTimeUnit() {
    const Input& input = document_.scenario().input;
    if (input.isRecording() && input.recording && input.recording->used().timeUnitInDoubt && !document_.borrowed() &&
        askedAbout_.lock() != input.recording) {
        askedAbout_ = input.recording;
        notices_.warn("The recording's times are whole numbers with no unit, and are taken as seconds. Are they "
                      "milliseconds or microseconds?",
                      {"Choose Unit…", [this] { chooseColumns(); }});
    }
}

void RecordingActions::read(const RecordingSource& source, bool alreadyNamed) {
    reading_ = source;
    alreadyNamed_ = alreadyNamed;
    share_ = 0;
    notices_.showProgress("Reading " +
                              (source.path.empty() ? "the pasted rows" : QFileInfo(qText(source.path)).fileName()),
                          [this] { stop(); });
    ticker_.start();
    reader_.run([this, source](Cancellation cancellation) {
        return loadRecording(source, cancellation, [this](double share) { share_ = share; });
    });
}

void RecordingActions::stop() {
    if (busy()) {
        reader_.cancel();
        ticker_.stop();
        notices_.hide();
    }
}

void RecordingActions::finish(const Background<LoadedRecording>::Outcome& outcome) {
    ticker_.stop();
    const RecordingSource source = reading_;
    if (!outcome.value) {
        if (!source.path.empty() && !pathExists(qPath(source.path))) {
            notices_.warn("The recording is no longer at " + qText(source.path) + ". The rest of the project is open.",
                          {"Locate…", [this] { askAndOpen(); }});
        } else {
            notices_.warn(outcome.failure, {"Columns…", [this, source] { preview(source); }});
        }
        return;
    }
    const LoadedRecording& loaded = *outcome.value;
    if (alreadyNamed_) {
        notices_.hide();
        document_.supplyRows(source, loaded.recording);
        return;
    }
    std::string changes;
    document_.edit({"loading of a recording", this},
                   [&](Scenario& s) { changes = useRecording(s, source, loaded.recording); });
    notices_.inform(
        qText(std::to_string(loaded.recording->rows()) + " rows. " + joined(loaded.notes, " ") + " " + changes));
}

} // namespace leadlag
