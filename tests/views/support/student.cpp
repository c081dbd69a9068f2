#include "tests/views/support/student.hpp"

#include "views/lessons/script_player.hpp"

#include <QDockWidget>
#include <QPushButton>
#include <QStackedLayout>
#include <QTextBlock>
#include <QTextBrowser>

#include <algorithm>

namespace axon::test {

views::StepPage& Student::page() {
    auto* shown = qobject_cast<views::StepPage*>(findIn<QStackedLayout>(pane()).currentWidget());
    if (shown == nullptr) {
        throw std::runtime_error("no step is shown: " + textOf("lessonFault").toStdString());
    }
    return *shown;
}

QString Student::pageText() {
    QString text;
    for (const QTextBrowser* prose : page().findChildren<QTextBrowser*>()) {
        text += prose->toPlainText() + '\n';
    }
    return text;
}

std::vector<Student::Link> Student::links() {
    std::vector<Link> found;
    for (QTextBrowser* prose : page().findChildren<QTextBrowser*>()) {
        for (QTextBlock block = prose->document()->begin(); block.isValid(); block = block.next()) {
            for (auto part = block.begin(); !part.atEnd(); ++part) {
                const QTextFragment fragment = part.fragment();
                const QString target = fragment.charFormat().anchorHref();
                if (!target.isEmpty() && (found.empty() || found.back().target != target)) {
                    found.push_back({prose, fragment.position(), fragment.text(), target});
                }
            }
        }
    }
    return found;
}

Student::Link Student::link(const QString& text) {
    const std::vector<Link> all = links();
    const auto found = std::ranges::find(all, text, &Link::text);
    if (found == all.end()) {
        throw std::runtime_error("no link " + text.toStdString());
    }
    return *found;
}

QPoint Student::placeOf(const Link& link) {
    QApplication::processEvents();
    QTextCursor cursor(link.prose->document());
    cursor.setPosition(link.position + 1);
    const QPoint place = link.prose->cursorRect(cursor).center() - QPoint(2, 0);
    page().ensureVisible(0, link.prose->mapToParent(place).y());
    if (!link.prose->viewport()->visibleRegion().contains(place) ||
        link.prose->anchorAt(place) != link.target) {
        throw std::runtime_error("the link " + link.text.toStdString() + " cannot be reached");
    }
    return place;
}

void Student::push(const QWidget& within, const QString& button) {
    QApplication::processEvents();
    auto& found = findIn<QPushButton>(within, button);
    if (!found.isVisible() || !found.isEnabled()) {
        throw std::runtime_error(button.toStdString() + " cannot be pushed");
    }
    QTest::mouseClick(&found, Qt::LeftButton);
}

void Student::clickLink(const Link& link) {
    QTest::mouseClick(link.prose->viewport(), Qt::LeftButton, {}, placeOf(link));
    if (!isPlaying()) {
        throw std::runtime_error("the link " + link.text.toStdString() + " did nothing");
    }
}

void Student::follow(const QString& text) {
    clickLink(link(text));
    AXON_WAIT_UNTIL(!isPlaying());
}

bool Student::isPlaying() {
    return find<views::ScriptPlayer>().isPlaying();
}

bool Student::sees(const QString& panel) {
    QApplication::processEvents();
    const QWidget& view = find<QWidget>(panel);
    const QRect onScreen(view.mapToGlobal(QPoint()), view.size());
    return view.isVisible() && window.geometry().contains(onScreen) &&
           std::ranges::none_of(window.findChildren<QDockWidget*>(), [&](const QDockWidget* dock) {
               return dock->isFloating() && dock->isVisible() && dock->geometry().intersects(onScreen);
           });
}

} // namespace axon::test
