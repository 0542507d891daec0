for (method in methods) check_method(study, method, tested = FALSE)
