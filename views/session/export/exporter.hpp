#pragma once

#include "views/session/panel.hpp"

class QAbstractButton;
class QMenu;
class QToolButton;

namespace axon::views {

class Dock;

// Gives the network and each panel Save and Copy for its picture and its numbers: in the File menu, on a
// button, and in a panel's context menu.
class Exporter : public QObject {
    Q_OBJECT

public:
    struct View {
        QWidget* widget = nullptr;
        QString title;
    };

    Exporter(Session& session, QWidget* window);

    void attachViews(const QList<Dock*>& docks);
    [[nodiscard]] std::vector<MenuSection> menuSections() const;
    // For a view in a dialog, whose plots and tables are saved one by one: under the button, and in their
    // context menus.
    void attachParts(QWidget& whole, const std::vector<View>& parts, QAbstractButton& button);

private:
    QToolButton* makeButton(const View& view, QWidget* parent);
    void attach(Dock& dock);
    void listViews();
    void popUp(const View& view, QPoint global, QWidget* pointed);
    void fill(QMenu& menu, const View& view, QWidget* pointed);
    void saveFigureOf(const View& view, const QWidget* pointed);
    void saveNumbersOf(const View& view, const QWidget* pointed);
    [[nodiscard]] QWidget* ownerOf(const View& view) const;

    Session& session_;
    QWidget* window_;
    QMenu* menu_;
    std::vector<View> views_;
    QString folder_;
};

} // namespace axon::views
