#include "ui/dialogs/file_prompts.hpp"

#include "ui/model/paths.hpp"

#include <QFileDialog>
#include <QMessageBox>
#include <QSettings>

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

} // namespace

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
    QMessageBox question(QMessageBox::Question, title, QFileInfo(path).fileName() + " already exists. Replace it?",
                         QMessageBox::Yes | QMessageBox::No, parent);
    question.setTextFormat(Qt::PlainText);
    question.setDefaultButton(QMessageBox::No);
    return question.exec() == QMessageBox::Yes ? path : QString();
}

} // namespace leadlag
