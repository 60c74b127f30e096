#include "core/views/view.hpp"
#include "tests/ui/window_fixture.hpp"
#include "ui/dialogs/manual_pages.hpp"
#include "ui/model/text.hpp"

#include <QDirIterator>
#include <QLineEdit>
#include <QListWidget>
#include <QRegularExpression>
#include <QTest>
#include <QTextBlock>
#include <QTextBrowser>

#include <algorithm>

namespace leadlag::test {
namespace {

bool isInManual(const QUrl& address) {
    return address.hasFragment() ? std::ranges::count(manualSections(), address, &ManualSection::address) > 0
                                 : QFile::exists(':' + address.path());
}

TEST_F(Window, HelpOpensTheManualAtThePresentView) {
    std::vector<std::pair<std::string_view, std::string_view>> pages{{workingPageName, "Working"}};
    for (const View& view : views()) {
        pages.emplace_back(view.name, view.label);
    }
    for (const auto& [name, label] : pages) {
        window->stage().setView(name);
        window->activateWindow();
        settle();
        press(Qt::Key_F1);
        const auto& page = find<QTextBrowser>("manual page");
        EXPECT_EQ(page.textCursor().block().text(), qText(label));
        EXPECT_TRUE(page.viewport()->rect().contains(page.cursorRect())) << label;
        page.window()->close();
    }
}

TEST_F(Window, TheManualIsSearchedAcrossItsPages) {
    press(Qt::Key_F1);
    auto& search = find<QLineEdit>("manual search");
    QTest::keyClicks(&search, "atmega328p");
    QTest::keyClick(&search, Qt::Key_Return);
    EXPECT_EQ(find<QTextBrowser>("manual page").textCursor().selectedText(), "ATmega328P");
    QTest::keyClicks(&search, "qqq");
    EXPECT_EQ(find<QListWidget>("manual contents").item(0)->text(), "No page has those words.");
}

TEST_F(Window, TheManualListsEveryPageAndEveryLinkInItLeadsSomewhere) {
    const QRegularExpression link(R"(\]\(([^) ]+)\))");
    int links = 0;
    for (QDirIterator files(":/manual", {"*.md"}, QDir::Files, QDirIterator::Subdirectories); files.hasNext();) {
        const QUrl page("qrc" + files.next());
        EXPECT_EQ(std::ranges::count(manualSections(), page, &ManualSection::address), 1)
            << "The README's table lacks " << page.path().toStdString();
        const QString markdown = manualMarkdown(page);
        for (const QRegularExpressionMatch& found : link.globalMatch(markdown)) {
            const QUrl target = page.resolved(found.captured(1));
            EXPECT_TRUE(target.scheme() == "https" || isInManual(target))
                << page.path().toStdString() << " links to " << found.captured(1).toStdString();
            ++links;
        }
    }
    EXPECT_GT(links, 50);
}

} // namespace
} // namespace leadlag::test
