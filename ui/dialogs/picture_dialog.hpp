#pragma once

#include "ui/print/picture.hpp"

#include <QDialog>

#include <functional>

class QLabel;
class QPushButton;

namespace leadlag {

class Document;
class FigureForm;

/// Chooses a picture's settings beside a preview, then saves or copies it. That puts the settings in the document.
class PictureDialog : public QDialog {
public:
    PictureDialog(Document& document, PictureRequest picture, Figure figure, QWidget* parent);

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    [[nodiscard]] PictureRequest chosen() const;
    void attempt(const std::function<void()>& act);
    void showPreview();
    void save();
    void finish(const PictureRequest& picture);

    Document& document_;
    PictureRequest picture_;
    Figure figure_;
    FigureForm* form_;
    QLabel* preview_;
    QLabel* message_;
    QPushButton* enlarge_;
    FigureSize sizeThatWouldDo_;
};

/// As an image, and as SVG for the programs that take it. Throws Error.
void copyPicture(PictureRequest picture, const Figure& figure);

} // namespace leadlag
