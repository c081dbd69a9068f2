#pragma once

#include "views/base/background_job.hpp"
#include "views/window/start/catalogue.hpp"

#include <QScrollArea>

class QLabel;

namespace axon::views {

class ModelCard;

// The models' cards under their topics. They are read, and their pictures made, on another thread.
class Gallery : public QScrollArea {
    Q_OBJECT

public:
    explicit Gallery(QWidget* parent = nullptr);

    // Reads the bundled models and these folders afresh. Returns at once.
    void scan(const QStringList& folders);
    // Leaves only the cards that have all the words.
    void filter(const QString& words);

    [[nodiscard]] bool isBusy() const { return job_.isRunning(); }
    // Those that the filter leaves, in order.
    [[nodiscard]] QList<ModelCard*> cards() const;
    void goTo(ModelCard& card);

signals:
    void listed(const axon::views::Catalogue& catalogue);
    void chosen(const std::filesystem::path& file);

protected:
    bool event(QEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    struct Section {
        QLabel* heading = nullptr;
        QList<ModelCard*> cards;
    };

    void list(const Catalogue& catalogue);
    void arrange();

    QWidget* sheet_;
    QLabel* nothing_;
    std::vector<Section> sections_;
    std::vector<Listing> listings_;
    QList<ModelCard*> cards_; // one for each listing
    QStringList words_;
    BackgroundJob job_;
};

} // namespace axon::views
