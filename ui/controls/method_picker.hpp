#pragma once

#include <QWidget>

class QButtonGroup;
class QCheckBox;

namespace leadlag {

class ChoiceBox;
class Document;
class TextPane;

/// The method: the interpolations as buttons, the others in a list, and which one was taken while it is automatic.
class MethodPicker : public QWidget {
public:
    MethodPicker(Document& document, QWidget* heading, QWidget* parent = nullptr);

private:
    void refresh();
    void explain();

    Document& document_;
    QCheckBox* automatic_;
    QButtonGroup* interpolations_;
    ChoiceBox* others_;
    TextPane* reason_;
};

} // namespace leadlag
