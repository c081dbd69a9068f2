#include "views/window/theme_menu.hpp"

#include <QActionGroup>
#include <QSettings>

namespace axon::views {

ThemeMenu::ThemeMenu(QWidget* parent) : QMenu(tr("&Theme"), parent) {
    auto* group = new QActionGroup(this);
    for (const QString& text : {tr("&System"), tr("&Light"), tr("&Dark")}) {
        const auto theme = static_cast<Theme>(actions().size());
        QAction* action = addAction(text, this, [this, theme] { choose(theme); });
        action->setObjectName(themeNames()[static_cast<int>(theme)] + "Theme");
        action->setCheckable(true);
        action->setChecked(theme == theme_);
        group->addAction(action);
    }
}

void ThemeMenu::choose(Theme theme) {
    theme_ = theme;
    actions().at(static_cast<int>(theme))->setChecked(true);
    applyTheme(theme);
}

void ThemeMenu::save(QSettings& settings) const {
    settings.setValue("window/theme", themeNames()[static_cast<int>(theme_)]);
}

void ThemeMenu::restore(const QSettings& settings) {
    const qsizetype index = themeNames().indexOf(settings.value("window/theme").toString());
    choose(index < 0 ? Theme::System : static_cast<Theme>(index));
}

} // namespace axon::views
