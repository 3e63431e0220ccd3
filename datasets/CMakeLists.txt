spanlab_folder(datasets)
target_link_libraries(spanlab_datasets
  PUBLIC spanlab_kernels
  PRIVATE nlohmann_json::nlohmann_json ZLIB::ZLIB)
