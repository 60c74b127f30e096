#pragma once

#include "ui/plot/picture.hpp"

#include <QDialog>

#include <functional>

class QLabel;
class QSpinBox;

namespace leadlag {

class ChoiceBox;
class Document;

/// Chooses a picture's format, size and title beside a preview, then saves or copies it.
class PictureDialog : public QDialog {
public:
    PictureDialog(Document& document, PictureRequest picture, Figure figure, QWidget* parent);

private:
    [[nodiscard]] PictureRequest chosen() const;
    void attempt(const std::function<void()>& act);
    void showPreview();

    Document& document_;
    PictureRequest picture_;
    Figure figure_;
    ChoiceBox* format_;
    QSpinBox* width_;
    QSpinBox* height_;
    QLabel* preview_;
    QLabel* message_;
};

/// As an image, and as SVG for the programs that take it. Throws Error.
void copyPicture(const PictureRequest& picture, const Figure& figure);

} // namespace leadlag
