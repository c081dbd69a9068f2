#include "views/window/menus.hpp"

#include <QMenu>
#include <QMenuBar>

namespace axon::views {

Menus::Menus(QMenuBar* bar)
    : menus_{bar->addMenu(QObject::tr("&File")),  bar->addMenu(QObject::tr("&Edit")),
             bar->addMenu(QObject::tr("&Model")), bar->addMenu(QObject::tr("&Run")),
             bar->addMenu(QObject::tr("&View")),  bar->addMenu(QObject::tr("&Help"))} {}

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
