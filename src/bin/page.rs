//! The page. Trunk builds it; see `index.html`.

fn main() {
    ack997::web::page::start();
}
