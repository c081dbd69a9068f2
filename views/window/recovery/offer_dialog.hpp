#pragma once

#include <QDateTime>
#include <QDialog>

#include <functional>
#include <memory>

class QListWidget;

namespace axon::views {

class AutosaveFolder;

// The work that a window has left.
struct Offer {
    std::shared_ptr<AutosaveFolder> autosave;
    QDateTime time;
    QString title;
    QString detail;
};

// Reads and checks the autosave folder's files, which can take a while.
Offer describe(std::shared_ptr<AutosaveFolder> autosave);

// Lists offers beside the window, which stays in use. It deletes itself when it closes.
class OfferDialog : public QDialog {
public:
    OfferDialog(std::vector<Offer> offers, const std::function<void(std::shared_ptr<AutosaveFolder>)>& restore,
                QWidget* window);

private:
    void discardChosen();

    std::vector<Offer> offers_;
    QListWidget* list_;
};

} // namespace axon::views
