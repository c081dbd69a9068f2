#pragma once

#include "views/session/panel.hpp"

namespace axon::views {

class ModelOpener;

// Puts the window's set-up on the clipboard as a command or a script that gives the same numbers. Where none
// would, it copies nothing, says why, and offers to save.
class CopyAs : public QObject {
    Q_OBJECT

public:
    using Writer = std::function<std::string(const SetupRequest&)>;
    using Reporter = std::function<void(const QString& news)>;

    CopyAs(Session& session, ModelOpener& opener, QWidget* window);

    [[nodiscard]] MenuSection menuSection() const { return {Menu::Edit, actions_}; }
    // Returns at once. Questions appear over `asker`, which must live as long as the window.
    void copy(const Writer& write, QWidget& asker, const Reporter& tell);

private:
    // `retry` is empty if saving would not help.
    void refuse(const std::string& obstacle, QWidget& asker, const std::function<void()>& retry);

    Session& session_;
    ModelOpener& opener_;
    QWidget* window_;
    QList<QAction*> actions_;
};

} // namespace axon::views
