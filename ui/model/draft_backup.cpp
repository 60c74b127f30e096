#include "ui/model/draft_backup.hpp"

#include "core/teaching/lessons/lesson_writer.hpp"
#include "ui/model/draft.hpp"

#include <QDateTime>
#include <QFile>

#include <utility>

namespace leadlag {

DraftBackup::DraftBackup(Draft& draft, QString file, const std::function<void(const QString&)>& warn)
    : draft_(draft), file_(std::move(file)) {
    writer_.emplace([warn](const Background<bool>::Outcome& outcome) {
        if (!outcome.value) {
            warn("No copy of the lesson can be kept against a crash. " + outcome.failure);
        }
    });
    delay_.setSingleShot(true);
    delay_.setInterval(400);
    QObject::connect(&delay_, &QTimer::timeout, &delay_, [this] { store(); });
    QObject::connect(&draft, &Draft::changed, &delay_, [this] {
        if (!draft_.modified()) { // at once, or a crash would bring back what has been saved or discarded
            QFile::remove(file_);
        }
        if (!delay_.isActive()) {
            delay_.start();
        }
    });
}

bool DraftBackup::restore() {
    if (!QFile::exists(file_)) {
        return false;
    }
    try {
        draft_.open(loadLesson(file_.toStdString(), {}, Wording::asTyped), {}, true);
        return true;
    } catch (const Error& error) {
        const QString kept = file_ + QDateTime::currentDateTime().toString(".yyyyMMdd-HHmmss");
        QFile::rename(file_, kept);
        throw Error("A lesson that was not saved could not be brought back, and is kept as " + kept.toStdString() +
                    ". " + error.what());
    }
}

void DraftBackup::store() {
    if (!writer_) {
        return;
    }
    writer_->run([lesson = draft_.lesson(), wanted = draft_.modified(), file = file_](Cancellation) {
        if (wanted) {
            saveLesson(lesson, file.toStdString(), Wording::asTyped);
        } else {
            QFile::remove(file);
        }
        return true;
    });
}

void DraftBackup::close() {
    delay_.stop();
    writer_.reset(); // waits for a write in progress
    QFile::remove(file_);
}

} // namespace leadlag
