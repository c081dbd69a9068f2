#pragma once

#include "views/base/theme.hpp"

#include <QMenu>

class QSettings;

namespace axon::views {

class ThemeMenu : public QMenu {
    Q_OBJECT

public:
    explicit ThemeMenu(QWidget* parent);

    void choose(Theme theme);
    void save(QSettings& settings) const;
    void restore(const QSettings& settings);

private:
    Theme theme_ = Theme::System;
};

} // namespace axon::views
