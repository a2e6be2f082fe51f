// Read by jemalloc at the start. Huge pages spare a plan most of its page faults.
extern "C" {
const char* malloc_conf = "thp:always,metadata_thp:always";
}
