#pragma once

#include "core/export/coefficient_table.hpp"

#include <QScrollArea>

#include <functional>

namespace leadlag {

class CoefficientView;
class Document;
class Stage;
struct Scenario;
class ChoiceBox;
class TextPane;

/// The right side of the window: each form of the recurrence under its equation, and the facts of the system.
class CoefficientPanel : public QScrollArea {
public:
    CoefficientPanel(Document& document, Stage& stage, const std::function<void()>& exportCode,
                     const std::function<void()>& exportSamples, QWidget* parent = nullptr);

    [[nodiscard]] QSize sizeHint() const override;
    [[nodiscard]] int projectedWidth() const;

protected:
    void resizeEvent(QResizeEvent* event) override;
    void showEvent(QShowEvent* event) override;

private:
    /// Returns the one whose tab is then chosen.
    CoefficientForm showFormsOf(const Scenario& scenario);
    void placeButtons();
    void refresh();
    void describe(const CoefficientForm& form, const CoefficientTable& table);
    void showStaleness();

    Document& document_;
    Stage& stage_;
    ChoiceBox* forms_;
    std::vector<std::string_view> listed_;
    TextPane* summary_;
    TextPane* equation_;
    CoefficientView* table_;
    TextPane* facts_;
    QWidget* buttons_;
    bool failed_ = false;
    std::string described_; ///< the text above the table
};

} // namespace leadlag
