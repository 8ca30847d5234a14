graph [ directed 1 node [ id 1 label "p &amp; r" ] node [ id 2 label "q" ] edge [ source 1 target 2 value 1.5 ] ]
