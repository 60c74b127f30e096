#include "ui/dialogs/manual_pages.hpp"

#include "ui/model/text.hpp"

#include <QFile>
#include <QRegularExpression>
#include <QTextBlock>
#include <QTextDocument>

namespace leadlag {
namespace {

std::vector<QUrl> manualPageAddresses() {
    const QString front = manualMarkdown(manualFrontPage());
    const QRegularExpression rowOfContents(R"(^\| \[[^\]]+\]\((docs/[^)#]+\.md)\))",
                                           QRegularExpression::MultilineOption);
    std::vector<QUrl> pages{manualFrontPage()};
    for (const QRegularExpressionMatch& row : rowOfContents.globalMatch(front)) {
        pages.push_back(manualFrontPage().resolved(row.captured(1)));
    }
    return pages;
}

void addSectionsOf(std::vector<ManualSection>& sections, const QUrl& page) {
    QTextDocument document;
    document.setMarkdown(manualMarkdown(page));
    const QString title = document.begin().text();
    sections.push_back({page, title, title});
    for (QTextBlock block = document.begin().next(); block.isValid(); block = block.next()) {
        if (const int level = block.blockFormat().headingLevel(); level > 0) {
            sections.push_back({page.resolved('#' + anchorOf(block.text())), title, block.text(), level});
        } else {
            sections.back().words += block.text() + ' ';
        }
    }
}

} // namespace

const std::vector<ManualSection>& manualSections() {
    static const std::vector<ManualSection> all = [] {
        std::vector<ManualSection> sections;
        for (const QUrl& page : manualPageAddresses()) {
            addSectionsOf(sections, page);
        }
        return sections;
    }();
    return all;
}

QUrl manualFrontPage() {
    return {"qrc:/manual/README.md"};
}

QUrl manualSectionOnView(std::string_view label) {
    return manualFrontPage().resolved("docs/views.md#" + anchorOf(qText(label)));
}

QString anchorOf(const QString& heading) {
    QString anchor;
    for (const QChar letter : heading.toLower()) {
        if (letter.isLetterOrNumber() || letter == '-' || letter == '_') {
            anchor += letter;
        } else if (letter == ' ') {
            anchor += '-';
        }
    }
    return anchor;
}

QString manualMarkdown(const QUrl& address) {
    QFile file(':' + address.path());
    return file.open(QIODevice::ReadOnly) ? QString::fromUtf8(file.readAll()) : QString();
}

} // namespace leadlag
