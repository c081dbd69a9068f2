#include "views/window/menus.hpp"

#include <QMenu>
#include <QMenuBar>
#include <QSet>

namespace axon::views {
namespace {

// The entries come from many panels, which cannot know each other's letters. The first to ask keeps its own.
void separateMnemonics(const QMenu& menu) {
    QSet<QKeySequence> taken;
    QList<QAction*> clashing;
    for (QAction* action : menu.actions()) {
        if (const QKeySequence key = QKeySequence::mnemonic(action->text()); taken.contains(key)) {
            clashing << action;
        } else if (!key.isEmpty()) {
            taken << key;
        }
    }
    for (QAction* action : clashing) {
        QString text = action->text();
        text.remove(text.indexOf('&'), 1);
        for (qsizetype index = 0; index < text.size() && text[index] != '&'; ++index) {
            const QKeySequence key = QKeySequence::mnemonic(QString('&') + text[index]);
            if (text[index].isLetter() && !taken.contains(key)) {
                taken << key;
                text.insert(index, '&');
                break;
            }
        }
        action->setText(text);
    }
}

} // namespace

Menus::Menus(QMenuBar* bar)
    : menus_{bar->addMenu(QObject::tr("&File")),  bar->addMenu(QObject::tr("&Edit")),
             bar->addMenu(QObject::tr("&Model")), bar->addMenu(QObject::tr("&Run")),
             bar->addMenu(QObject::tr("&View")),  bar->addMenu(QObject::tr("&Help"))} {
    for (QMenu* menu : menus_) {
        QObject::connect(menu, &QMenu::aboutToShow, menu, [menu] { separateMnemonics(*menu); });
    }
}

void Menus::add(const std::vector<MenuSection>& sections) {
    for (const auto& section : sections) {
        QMenu* menu = menus_.at(static_cast<size_t>(section.menu));
        if (!menu->isEmpty()) {
            menu->addSeparator();
        }
        menu->addActions(section.actions);
    }
}

} // namespace axon::views
