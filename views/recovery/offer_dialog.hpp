#pragma once

#include <QDateTime>
#include <QDialog>

#include <functional>
#include <memory>

class QListWidget;

namespace axon::views {

class Shelter;

// The work that a window has left.
struct Offer {
    std::shared_ptr<Shelter> shelter;
    QDateTime time;
    QString title;
    QString detail;
};

// Reads and checks the shelter's files, which can take a while.
Offer describe(std::shared_ptr<Shelter> shelter);

// Lists offers beside the window, which stays in use. It deletes itself when it closes.
class OfferDialog : public QDialog {
public:
    OfferDialog(std::vector<Offer> offers, const std::function<void(std::shared_ptr<Shelter>)>& restore,
                QWidget* window);

private:
    void discardChosen();

    std::vector<Offer> offers_;
    QListWidget* list_;
};

} // namespace axon::views
