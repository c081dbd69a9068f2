#pragma once

#include "views/session/session.hpp"

namespace axon::views {

// Networks are built in the background, so an open menu or list may come to name parts that are gone.
class PopupCloser : public QObject {
public:
    PopupCloser(const Session& session, QObject* parent);

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    void closeAll();
};

} // namespace axon::views
