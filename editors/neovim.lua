-- Starts `ryacc lsp` for grammars and lexers, in Neovim 0.7 or later. Copy it to ~/.config/nvim/plugin/ryacc.lua.
local client
vim.api.nvim_create_autocmd({ "BufReadPost", "BufNewFile" }, {
  pattern = { "*.y", "*.yy", "*.cup", "*.grm", "*.lex", "*.l", "*.flex", "*.jflex", "*.jlex" },
  callback = function(event)
    local config = { name = "ryacc", cmd = { "ryacc", "lsp" }, root_dir = vim.fn.getcwd() }
    if vim.lsp.start then
      vim.lsp.start(config, { bufnr = event.buf })
    else
      client = client or vim.lsp.start_client(config)
      vim.lsp.buf_attach_client(event.buf, client)
    end
  end,
})
