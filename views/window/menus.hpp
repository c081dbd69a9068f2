#pragma once

#include "views/session/panel.hpp"

#include <array>

class QMenu;
class QMenuBar;

namespace axon::views {

// The menu bar, filled by whoever has actions to offer.
class Menus {
public:
    explicit Menus(QMenuBar* bar);

    // Each section goes to the end of its menu, below a line.
    void add(const std::vector<MenuSection>& sections);

private:
    std::array<QMenu*, 6> menus_;
};

} // namespace axon::views
