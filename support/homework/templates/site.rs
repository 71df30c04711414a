proust_site::initiate_protocol!();

#[proust_site::wasm_func]
pub fn answer(request: &[u8]) -> Result<String, String> {
    proust_site::answer(&[STAGES], request)
}
