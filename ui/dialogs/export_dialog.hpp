#pragma once

#include "core/export/target.hpp"
#include "ui/model/background.hpp"

#include <QDialog>

#include <string>

class QCheckBox;
class QFormLayout;
class QLabel;
class QLineEdit;
class QPlainTextEdit;
class QPushButton;

namespace leadlag {

class ChoiceBox;
class Document;
class RemedyBar;
class TextPane;

/// Code and documents, with a preview that follows the scenario.
class ExportDialog : public QDialog {
public:
    ExportDialog(Document& document, QWidget* parent);

    [[nodiscard]] bool busy() const { return writer_.busy(); }

protected:
    void showEvent(QShowEvent* event) override;

private:
    QCheckBox* addOption(const char* name, const char* label, const char* help);
    void offerOptionsOf(const Target& target);
    [[nodiscard]] bool formIsAutomatic() const;
    [[nodiscard]] ExportRequest request() const;
    void rewrite();
    void present(const Background<Exported>::Outcome& outcome);
    void say(const QString& text, bool warning);
    void save();

    Document& document_;
    ChoiceBox* target_;
    ChoiceBox* precision_;
    ChoiceBox* form_;
    QLineEdit* name_;
    QFormLayout* choices_;
    QWidget* options_;
    QCheckBox* runtime_;
    QCheckBox* selfTest_;
    QCheckBox* holdLastGood_;
    QLabel* limits_;
    QLabel* cost_;
    QPlainTextEdit* preview_;
    TextPane* message_;
    RemedyBar* remedies_;
    QPushButton* copy_;
    QPushButton* save_;
    std::string text_;
    Background<Exported> writer_;
};

} // namespace leadlag
