#pragma once

#include "core/editing/import_table.hpp"
#include "core/model/model.hpp"
#include "views/base/background_job.hpp"

#include <QDialog>

class QCheckBox;
class QComboBox;
class QLabel;
class QPushButton;
class QSpinBox;
class QTableView;

namespace axon::views {

class ImportPreview;
class Session;

// Makes the model's patterns of any table, in one edit. It opens by itself, and deletes itself.
class ImportDialog : public QDialog {
    Q_OBJECT

public:
    struct Source {
        std::filesystem::path file;
        std::string pasted; // if there is no file
    };

    // These two report why a model takes no import, and then open nothing.
    static void openFor(Session& session, Source source, QWidget* parent);
    static void askForTable(Session& session, QWidget* parent);

    void accept() override;
    [[nodiscard]] bool isBusy() const { return job_.isRunning(); }

private:
    ImportDialog(Session& session, Source source, QWidget* parent);

    QLayout* makeReadingRow();
    void makeUseList();
    QLayout* makeChoiceRows();
    QWidget* makeButtons();
    void setUpTable();

    void paste();
    void read();
    void showTable(const std::shared_ptr<const RawTable>& table, const ImportPlan& guess);
    void showUse();
    void setUse(int choice);
    void convert();
    void showFailure(const QString& failure);

    Session& session_;
    Source source_;
    Model model_;                    // as it was when this opened
    std::vector<ColumnUse> choices_; // as in `use_`
    std::optional<ImportedTable> result_;
    bool hasProposedShare_ = false;
    ImportPreview* preview_;
    QTableView* table_;
    QComboBox* encoding_ = nullptr;
    QComboBox* separator_ = nullptr;
    QSpinBox* headerLine_ = nullptr;
    QComboBox* use_ = nullptr;
    QComboBox* coding_ = nullptr;
    QSpinBox* share_ = nullptr;
    QSpinBox* seed_ = nullptr;
    QCheckBox* gaps_ = nullptr;
    QLabel* outcome_;
    QPushButton* import_ = nullptr;
    BackgroundJob job_;
};

} // namespace axon::views
