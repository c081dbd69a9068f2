#pragma once

#include <QLabel>

namespace axon::views {

class ModelOpener;

// A line that names the files in use beside the model's own. It hides while there are none.
class FilesBar : public QLabel {
public:
    FilesBar(const ModelOpener& opener, QWidget* parent);

private:
    void showFiles(const ModelOpener& opener);
};

} // namespace axon::views
