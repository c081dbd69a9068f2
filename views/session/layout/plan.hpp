#pragma once

#include <QStringList>

#include <vector>

namespace axon::views {

// A workspace's first layout, by the panels' names. The lesson and its controls are in all of them.
struct Plan {
    // Tabs, with the first in front.
    struct Place {
        QStringList panels;
        int weight = 1; // against the other places of its row or column
    };

    QString name; // one of `workspaceNames`
    QString title;
    QString purpose;
    QString centre;
    // The panel that the workspace is for: a model that has no use for it is not offered the workspace, and to
    // ask for the panel is to ask for the workspace. May be empty.
    QString lead;
    // Any other list opens as a tab of the side's first place, and any other plot of the last place below.
    std::vector<Place> side;
    std::vector<Place> below;
    int sidePercent = 27; // of the window
    int belowPercent = 36;
    bool plotsGoToSide = false; // to its last place, where the height is needed
};

// In the order of the window's buttons.
const std::vector<Plan>& plans();

} // namespace axon::views
