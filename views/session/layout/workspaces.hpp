#pragma once

#include "views/session/layout/docks.hpp"

#include <map>

class QSettings;

namespace axon::views {

// The named layouts, the window's and the user's own, and which of them is shown.
class Workspaces : public QObject {
    Q_OBJECT

public:
    struct Entry {
        QString name;
        QString title;
        QString purpose;
        bool isOwn = false;

        bool operator==(const Entry&) const = default;
    };
    static constexpr int mostOwn = 4; // their buttons must fit beside the menus
    static constexpr int longestTitle = 16;

    explicit Workspaces(Docks& docks);

    [[nodiscard]] Docks& docks() const { return docks_; }
    // Those that the open model has a use for.
    [[nodiscard]] QList<Entry> offered() const;
    [[nodiscard]] const QString& current() const { return current_; }

    // By the user.
    void choose(const QString& name);
    // With no name, a model's circuit decides, unless the user works in a workspace of their own.
    void chooseForModel(const QString& name);
    // With no name, back to the model's, unless the user has chosen.
    void chooseForStep(const QString& name);
    // By the panel's name. Throws an InputError if the model has no use for it.
    void bringUp(const QString& panel);

    // The present one goes back to its plan, or to what it was when the user kept it.
    void reset();
    // The present layout, as a workspace of the user's own. Throws an InputError for a title that cannot be
    // had.
    void keepAs(const QString& title);
    void removeCurrent();
    void save(QSettings& settings);
    void restore(const QSettings& settings);

signals:
    void changed();

private:
    [[nodiscard]] bool offers(const QString& name) const;
    void update();
    void showCurrent();

    Docks& docks_;
    QString current_;
    QString wanted_; // it may be empty, or not offered
    QString models_;
    bool isUsersChoice_ = false;
    std::map<QString, Docks::Layout> left_; // as each was left
    std::map<QString, Docks::Layout> own_;  // as each was kept
};

} // namespace axon::views
