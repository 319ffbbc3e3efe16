module com.example.library {
    requires io.dualflow.core;
}
