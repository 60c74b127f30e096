#pragma once

#include "core/scenario/remedy.hpp"

#include <QWidget>

#include <vector>

class QHBoxLayout;
class QPushButton;

namespace leadlag {

class Document;

/// A button for each remedy that the view offers. With none it takes no room.
class RemedyBar : public QWidget {
public:
    explicit RemedyBar(Document& document, QWidget* parent = nullptr);

    void offer(std::vector<Remedy> remedies);

private:
    Document& document_;
    QHBoxLayout* row_;
    std::vector<QPushButton*> buttons_;
    std::vector<Remedy> remedies_;
};

} // namespace leadlag
