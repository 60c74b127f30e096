#pragma once

#include <QString>

#include <functional>

class QWidget;

namespace leadlag {

class Document;
class ExportDialog;
class NoticeBar;
class ViewPane;

/// Every way in which a result leaves the window. None of them works while an entry is bad, since what the window
/// holds is then not what its fields say.
class ExportActions {
public:
    ExportActions(Document& document, NoticeBar& notices, QWidget& window)
        : document_(document), notices_(notices), window_(window) {}

    void code();
    void samples();
    void plot(const ViewPane& pane);
    void copyPlot(const ViewPane& pane);
    void plottedData(const ViewPane& pane);
    void report();

    [[nodiscard]] bool busy() const;
    /// Its dialog refers to the document, so it must go first.
    void closeDialogs();

private:
    /// Runs `act` if every entry is good. Its Error goes to the notice bar.
    void ifSound(const std::function<void()>& act);

    Document& document_;
    NoticeBar& notices_;
    QWidget& window_;
    ExportDialog* codeDialog_ = nullptr;
};

} // namespace leadlag
