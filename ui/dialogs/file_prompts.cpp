#include "ui/dialogs/file_prompts.hpp"

#include "core/io/file_io.hpp"
#include "ui/model/paths.hpp"

#include <QFileDialog>
#include <QMessageBox>
#include <QPushButton>
#include <QSettings>

#include <utility>

namespace leadlag {
namespace {

QString runFileDialog(QFileDialog& dialog) {
    if (dialog.exec() != QDialog::Accepted || dialog.selectedFiles().isEmpty()) {
        return {};
    }
    QString path = dialog.selectedFiles().constFirst();
    QSettings().setValue("folder", QFileInfo(path).absolutePath());
    return path;
}

class FileGuard : public QObject {
public:
    FileGuard(QWidget& window, std::function<std::vector<FileInUse>()> files)
        : QObject(&window), list(std::move(files)) {}

    std::function<std::vector<FileInUse>()> list;
};

/// Empty if a file with this suffix may replace it.
QString useOf(const QString& path, const QString& suffix, const QWidget* asker) {
    for (; asker != nullptr; asker = asker->parentWidget()) {
        for (const QObject* child : asker->children()) {
            const auto* guard = dynamic_cast<const FileGuard*>(child);
            for (const FileInUse& file : guard != nullptr ? guard->list() : std::vector<FileInUse>()) {
                if (file.savedAs != suffix && isSameFile(nativePath(path), file.path)) {
                    return file.what;
                }
            }
        }
    }
    return {};
}

} // namespace

void protectFiles(QWidget& window, std::function<std::vector<FileInUse>()> list) {
    new FileGuard(window, std::move(list));
}

Conflict askAboutChangedFile(QWidget* parent, const QString& path) {
    QMessageBox question(QMessageBox::Warning, "File Has Changed",
                         QFileInfo(path).fileName() +
                             " has been changed by another window or program since it was read here.",
                         QMessageBox::Save | QMessageBox::Yes | QMessageBox::Cancel, parent);
    question.setTextFormat(Qt::PlainText);
    question.setInformativeText("Replacing it loses that version. To keep both, save yours under another name.");
    question.button(QMessageBox::Save)->setText("Save &As…");
    question.button(QMessageBox::Yes)->setText("&Replace");
    question.setDefaultButton(QMessageBox::Save);
    const int answer = question.exec();
    if (answer == QMessageBox::Yes) {
        return Conflict::replace;
    }
    return answer == QMessageBox::Save ? Conflict::saveAs : Conflict::cancel;
}

QString askForFile(QWidget* parent, const QString& title, const QString& filter) {
    QFileDialog dialog(parent, title, QSettings().value("folder").toString(), filter + ";;All files (*)");
    dialog.setFileMode(QFileDialog::ExistingFile);
    return runFileDialog(dialog);
}

QString askWhereToSave(QWidget* parent, const QString& title, const QString& suggestion, const QString& suffix) {
    QFileDialog dialog(parent, title, QSettings().value("folder").toString(),
                       QString("%1 files (*.%2)").arg(suffix.toUpper(), suffix));
    dialog.setAcceptMode(QFileDialog::AcceptSave);
    // Asked here instead, because some desktops' dialogs ask before the suffix is added.
    dialog.setOption(QFileDialog::DontConfirmOverwrite);
    dialog.selectFile(suggestion + '.' + suffix);
    QString path = runFileDialog(dialog);
    if (path.isEmpty()) {
        return {};
    }
    // "run 2.5" has no suffix, whatever follows its point.
    const QString given = QFileInfo(path).suffix();
    if (given.isEmpty() || !given[0].isLetter() || given.contains(' ')) {
        path += '.' + suffix;
    }
    if (!pathExists(path)) {
        return path;
    }
    if (const QString use = useOf(path, suffix, parent); !use.isEmpty()) {
        QMessageBox refusal(QMessageBox::Warning, title,
                            QFileInfo(path).fileName() + " is " + use +
                                ", and writing to it would destroy that. Choose another name.",
                            QMessageBox::Ok, parent);
        refusal.setTextFormat(Qt::PlainText);
        refusal.exec();
        return askWhereToSave(parent, title, suggestion, suffix);
    }
    QMessageBox question(QMessageBox::Question, title, QFileInfo(path).fileName() + " already exists. Replace it?",
                         QMessageBox::Yes | QMessageBox::No, parent);
    question.setTextFormat(Qt::PlainText);
    question.setDefaultButton(QMessageBox::No);
    return question.exec() == QMessageBox::Yes ? path : QString();
}

} // namespace leadlag
