#pragma once

#include "core/defaults/entry_place.hpp"

#include <QWidget>

#include <memory>

class QPushButton;

namespace leadlag {

class ChoiceBox;
class Document;
class Stage;
class TextPane;

/// For a system that was given as a discrete filter: how that was understood, the rate that it ran at and the method
/// that made it. It is hidden for any other system.
class InheritedPanel : public QWidget {
public:
    InheritedPanel(Document& document, Stage& stage, EntryPlace place, QWidget* parent);

private:
    QPushButton* addButton(const QString& label, const QString& tip, const std::function<void(Scenario&)>& change);
    void refresh();
    void describe(const InheritedFilter& inherited);

    Document& document_;
    Stage& stage_;
    EntryPlace place_;
    std::shared_ptr<const InheritedFilter> shown_;
    TextPane* understood_;
    TextPane* found_;
    ChoiceBox* method_;
    QPushButton* likelier_;
    QPushButton* restore_;
};

} // namespace leadlag
