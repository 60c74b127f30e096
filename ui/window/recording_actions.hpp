#pragma once

#include "core/tables/recording_loader.hpp"
#include "ui/model/background.hpp"

#include <QTimer>

#include <memory>

namespace leadlag {

class Document;
class FitActions;
class NoticeBar;

/// Opening, pasting and re-reading recordings: the preview, then the reading itself with progress and Cancel.
class RecordingActions : public QObject {
public:
    RecordingActions(Document& document, NoticeBar& notices, FitActions& fits, QWidget& window);

    void askAndOpen();
    void open(const QString& path);
    /// These two go to the fit while that is on screen.
    void drop(const QString& path);
    void paste(const QString& text);
    void chooseColumns();

    [[nodiscard]] bool busy() const { return reader_.busy(); }

private:
    void preview(const RecordingSource& source);
    void read(const RecordingSource& source, bool alreadyNamed);
    void readMissingRows();
    void askAboutTimeUnit();
    void finish(const Background<LoadedRecording>::Outcome& outcome);
    void stop();

    Document& document_;
    NoticeBar& notices_;
    FitActions& fits_;
    QWidget& window_;
    RecordingSource reading_;
    bool alreadyNamed_ = false; // by the scenario, so that its rows are no edit
    std::shared_ptr<const RecordingSource> tried_;
    std::weak_ptr<const Recording> askedAbout_;
    std::atomic<double> share_ = 0;
    QTimer ticker_;
    Background<LoadedRecording> reader_;
};

} // namespace leadlag
